// npm run test:differential -- [count] [seed]
const { checkPrograms } = require("./check");
const { checkFamilies } = require("./families/check");

const [count = 50_000, seed = Date.now() % 2 ** 31] = process.argv.slice(2).map(Number);
console.log(`Checking ${count} programs and ${count} families with seed ${seed}`);
checkPrograms({ seed, count })
  .then(() => checkFamilies({ seed, count }))
  .then(() => console.log("All agree with the model"));
