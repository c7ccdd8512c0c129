/* The head of the script that spcweb joins from Node modules. See callers/xterm.c. */
/* exported defineModule, loadModule */

/** @typedef {{exports: any}} Module */
/** @typedef {(module: Module, exports: any, require: (name: string) => any) => void} ModuleBody */

/** @type {Map<string, ModuleBody>} */
const bodies = new Map();
/** @type {Map<string, Module>} */
const loaded = new Map();

/**
 * @param {string} path
 * @param {ModuleBody} body
 */
function defineModule(path, body) {
  bodies.set(path, body);
}

/**
 * @param {string} path
 * @returns {any}
 */
function loadModule(path) {
  let module = loaded.get(path);
  if (!module) {
    const body = bodies.get(path);
    if (!body) {
      throw new Error(`xterm.js lacks its module ${path}`);
    }
    module = { exports: {} };
    loaded.set(path, module);
    body(module, module.exports, (name) => loadModule(new URL(`${name}.js`, `file:${path}`).pathname));
  }
  return module.exports;
}
