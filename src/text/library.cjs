// A require inside a function is the one lazy, synchronous load that survives bundlers.
exports.loadWidth = () => require("fast-string-width").default;
