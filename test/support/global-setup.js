const { temporaryFolder } = require("./packed");

/** Makes a folder that lasts for one run of Jest, and that all its workers know. */
module.exports = () => {
  process.env.PRIVATE_PARAMS_RUN_FOLDER = temporaryFolder();
};
