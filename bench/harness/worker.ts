import { SUITES } from "../suites/index.ts";

const [suiteName, contenderName = "", testCase] = process.argv.slice(2);
const contender = SUITES.find(({ name }) => name === suiteName)?.contenders[contenderName];
if (!contender)
  throw new Error(`There is no contender "${contenderName}" in a suite "${suiteName}".`);
console.log(JSON.stringify(await contender(Number(testCase))));
