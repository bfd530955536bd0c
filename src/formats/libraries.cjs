// A require inside a function is the one lazy, synchronous load that survives bundlers.
exports.loadToml = () => require("smol-toml");
exports.loadIni = () => require("ini");
