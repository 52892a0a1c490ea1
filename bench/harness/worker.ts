import { loadSuites } from "../suites/index.ts";

const [file = "", suiteName, contenderName = "", testCase] = process.argv.slice(2);
const suites = await loadSuites(file);
const contender = suites.find(({ name }) => name === suiteName)?.contenders[contenderName];
if (!contender)
  throw new Error(`There is no contender "${contenderName}" in a suite "${suiteName}".`);
console.log(JSON.stringify(await contender(Number(testCase))));
