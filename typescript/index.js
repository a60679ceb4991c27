// tsserver finds plugins by path and ignores `exports`.
module.exports = require("../lib/integrations/typescript/index.js");
