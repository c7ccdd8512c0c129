/* The sysop's page's requests to spcweb. */

const RETRY_MS = 1000;
const PATIENCE_MS = 8000; /* twice that of spcweb, which names a program that is slow */

/** A request that failed. The message is for the sysop. */
export class Refusal extends Error {
  /**
   * @param {string} message
   * @param {number} status HTTP's, or 0 if spcweb did not answer
   */
  constructor(message, status) {
    super(message);
    this.status = status;
  }
}

/**
 * The page's own address may hold a name and a password, which fetch does not take.
 * @param {string} path
 * @returns {string}
 */
export function addressOf(path) {
  return new URL(path, location.origin + location.pathname).href;
}

/**
 * @param {string} path
 * @param {string} [body] makes it a POST
 * @param {AbortController} [stopper]
 * @returns {Promise<Response>}
 */
export async function request(path, body, stopper = new AbortController()) {
  const method = body === undefined ? 'GET' : 'POST';
  if (method === 'GET') {
    setTimeout(() => stopper.abort(), PATIENCE_MS);
  }
  const answer = await fetch(addressOf(path), { method, body, signal: stopper.signal }).catch(() => null);
  if (!answer) {
    throw new Refusal('spcweb cannot be reached.', 0);
  }
  if (!answer.ok) {
    throw new Refusal((await answer.text()).trim().slice(0, 300), answer.status);
  }
  return answer;
}

/**
 * @param {unknown} error
 * @returns {string}
 */
export function messageOf(error) {
  return error instanceof Refusal ? error.message : 'spcweb cannot be reached.';
}

/**
 * Does the work again and again, one run at a time, while the page can be seen. It ends at a
 * refused password, since asking on would count as guessing.
 * @param {number} pauseMs
 * @param {() => Promise<void>} work
 * @param {(message: string) => void} fail
 */
export async function keepDoing(pauseMs, work, fail) {
  for (;;) {
    let pause = pauseMs;
    try {
      await work();
    } catch (error) {
      const isLockedOut = error instanceof Refusal && error.status === 401;
      fail(isLockedOut ? 'The password was not taken. Load the page again.' : messageOf(error));
      if (isLockedOut) {
        return;
      }
      pause = RETRY_MS;
    }
    await new Promise((resolve) => setTimeout(resolve, pause));
    while (document.hidden) {
      await new Promise((resolve) => document.addEventListener('visibilitychange', resolve, { once: true }));
    }
  }
}
