// For the modules of Node that Ink imports, but uses only on a real terminal or to show its own error screen.

module.exports = { builtinModules: [], existsSync: () => false };
