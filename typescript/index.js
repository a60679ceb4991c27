// tsserver finds plugins by path and ignores `exports`.
module.exports = require("../lib/tools/typescript/index.js");
