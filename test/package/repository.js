const { execFileSync } = require("node:child_process");
const os = require("node:os");
const { root, temporaryFolder } = require("../support/packed");

/** A new git repository of the files that git would not ignore. The checkout need not be a repository itself. */
function repositoryOfWorkingFiles() {
  const repository = temporaryFolder();
  // The developer's own git settings, such as hooks, signing or an index in use, do not apply to this one.
  const env = { PATH: process.env.PATH, GIT_CONFIG_GLOBAL: os.devNull, GIT_CONFIG_NOSYSTEM: "1" };
  const git = (...args) => execFileSync("git", args, { cwd: repository, env, stdio: "pipe" });
  git("init");
  git(`--work-tree=${root}`, "add", "--all");
  git("-c", "user.name=test", "-c", "user.email=", "commit", "--message=Working files");
  return repository;
}

module.exports = { repositoryOfWorkingFiles };
