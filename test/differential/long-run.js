// npm run test:differential -- [count] [seed]
const { checkFamilies, checkPrograms } = require("./checks");
const { LOWERED, MODERN } = require("./modes");

const [count = 50_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
const run = { seed, count, modes: [...MODERN, ...LOWERED] };
console.log(`Checking ${count} programs and ${count} families with seed ${seed}`);
checkPrograms(run)
  .then(() => checkFamilies(run))
  .then(() => console.log("All agree with the model"))
  .catch((error) => {
    console.error(error);
    process.exitCode = 1;
  });
