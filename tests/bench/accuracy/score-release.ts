// Runs in a copy of a release, and writes its scores on one set to a file.
import { writeFileSync } from 'node:fs';
import { casesOf, runCase } from './run-case';

const [set, output] = process.argv.slice(2);
const results = [];
for (const index of casesOf(set).keys()) results.push(await runCase(set, index));
writeFileSync(output, JSON.stringify(results));
