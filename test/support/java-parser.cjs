module.exports = globalThis.requireJavaParser();
