import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync } from "node:fs";
import { workbench } from "../test/support/pki/workbench";
import { median, timed } from "./support/load";

const ROUNDS = 5;
const FILES = 15_000;

/** Sizes as in a software tree, where a few large files hold most of the bytes. They average 33 kB. */
function mixedSize(index) {
  const scale = index % 1000 === 0 ? 13e6 : index % 100 === 0 ? 8e5 : index % 10 === 0 ? 9e4 : 5600;
  return Math.round(scale * (0.5 + ((index * 7919) % 997) / 997));
}

/** Records a new tree. Returns its size in bytes, and the check, which throws unless nothing changed. */
function plant(bench, name, count, sizeOf) {
  let bytes = 0;
  for (let index = 0; index < count; index++) {
    const folder = `${name}/${Math.floor(index / 500)}/${Math.floor(index / 10)}`;
    mkdirSync(bench.file(folder), { recursive: true });
    bench.write(`${folder}/file-${index}.dat`, randomBytes(sizeOf(index)));
    bytes += sizeOf(index);
  }
  const flags = `-r ${name}.registry -p ${name} -l log`;
  bench.keystead(`integrity createReg ${flags} -k key --password pw`);
  return { bytes, check: () => bench.keystead(`integrity check ${flags} -c crt`) };
}

/** Takes turns, on a warm page cache. */
async function medians(runs) {
  execFileSync("sync");
  const times = runs.map(() => []);
  for (let round = 0; round < ROUNDS; round++)
    for (const [index, run] of runs.entries()) times[index].push(await timed(run));
  return times.map((each) => Math.round(median(each)));
}

async function againstPeers(bench) {
  const { bytes, check } = plant(bench, "tree", FILES, mixedSize);
  const shell = (script) => () => execFileSync("sh", ["-ec", script], { cwd: bench.folder });
  const database = `file:${bench.file("aide.db")}`;
  bench.write(
    "aide.conf",
    `database_in=${database}\ndatabase_out=${database}.new\n${bench.file("tree")} sha256\n`,
  );
  shell("aide -c aide.conf --init; mv aide.db.new aide.db; find tree -type f -exec sha256sum {} + > sums")();
  const [ours, aide, aideOnAllCores, sha256sum] = await medians([
    check,
    shell("aide -c aide.conf --check"),
    shell("aide -c aide.conf --check --workers=100%"),
    shell("sha256sum --quiet -c sums"),
  ]);
  const tree = `${FILES} files, ${Math.round(bytes / 1e6)} MB`;
  const against = (peer, time, atLeast, more = "") => ({
    name: `Checking ${tree}`,
    value: time / ours,
    unit: `× as fast as ${peer}`,
    atLeast,
    detail: `${ours} ms against ${time} ms${more}`,
  });
  return [
    against("AIDE", aide, 3, ` (${aideOnAllCores} ms with a worker for each core)`),
    against("sha256sum", sha256sum, 1.5),
  ];
}

/** Small files, so that the hashing does not hide what the lists and maps cost. */
async function scaling(bench) {
  const checks = [FILES, 10 * FILES].map((count) => plant(bench, `small-${count}`, count, () => 1000).check);
  const [few, many] = await medians(checks);
  return {
    name: "Checking ten times the files",
    value: many / few,
    unit: "× the time",
    atMost: 11,
    detail: `${few} ms for ${FILES} files of 1 kB, ${many} ms for ${10 * FILES}`,
  };
}

export default async function measure() {
  const bench = workbench();
  try {
    bench.keystead("integrity createCert -k key -c crt --password pw");
    return [...(await againstPeers(bench)), await scaling(bench)];
  } finally {
    bench.remove();
  }
}
