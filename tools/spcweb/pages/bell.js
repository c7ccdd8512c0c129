/* The bell: a short buzz, and a flash for those who cannot hear it. */

const HERTZ = 500;
const SECONDS = 0.3;

export class Bell {
  /** @param {HTMLElement} frame */
  constructor(frame) {
    this.frame = frame;
    /** @type {AudioContext | null} */
    this.audio = null;
    this.quietUntil = 0;
  }

  /* A browser allows sound only after a click. */
  wake() {
    this.audio = this.audio || new AudioContext();
  }

  ring() {
    if (performance.now() < this.quietUntil) {
      return;
    }
    this.quietUntil = performance.now() + 1000 * SECONDS;
    this.frame.animate([{ outlineColor: '#fff' }, { outlineColor: 'transparent' }], 1000 * SECONDS);
    if (this.audio) {
      const buzz = new OscillatorNode(this.audio, { type: 'square', frequency: HERTZ });
      buzz.connect(new GainNode(this.audio, { gain: 0.03 })).connect(this.audio.destination);
      buzz.start();
      buzz.stop(this.audio.currentTime + SECONDS);
    }
  }
}
