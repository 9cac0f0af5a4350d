import { readdirSync } from "node:fs";
import { cpus } from "node:os";

// Each `*.bench.ts` exports a function that returns its figures as {name, detail, value, unit} with either
// `atLeast` or `atMost` as the target.
const words = process.argv.slice(2);
const files = readdirSync(import.meta.dirname).filter(
  (file) => file.endsWith(".bench.ts") && (words.length === 0 || words.some((word) => file.includes(word))),
);
if (files.length === 0) throw new Error(`No benchmark is named like ${words.join(" or ")}.`);

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
for (const file of files) {
  const { default: measure } = await import(`./${file}`);
  for (const { name, detail, value, unit, atLeast, atMost } of await measure()) {
    const isMet = atLeast === undefined ? value <= atMost : value >= atLeast;
    const target = atLeast === undefined ? `at most ${atMost}` : `at least ${atLeast}`;
    console.log(
      `${isMet ? "met   " : "MISSED"}  ${name}: ${value.toPrecision(3)} ${unit} (${target}); ${detail}`,
    );
    if (!isMet) process.exitCode = 1;
  }
}
