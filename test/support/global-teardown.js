const fs = require("node:fs");

module.exports = () => fs.rmSync(process.env.PRIVATE_PARAMS_RUN_FOLDER, { recursive: true, force: true });
