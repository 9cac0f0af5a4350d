import { MINUTE, SECOND } from "@/lib/core/clock";
import { type Finding, findingsOf } from "./finding";

const { ok, warning, bad, skipped } = findingsOf("clock");

/** Another clock, and by how many milliseconds it is ahead of ours, if it could be read. */
export interface OtherClock {
  name: string;
  ahead: number | undefined;
}

/** Leases of orders last 30 seconds, so nodes that differ by that much take each other's work. */
const TOO_FAR = MINUTE / 2;
const NOTICEABLE = 5 * SECOND;

export function checkClock(clocks: OtherClock[]): Finding[] {
  const heard = clocks.flatMap(({ name, ahead }) => (ahead === undefined ? [] : [{ name, ahead }]));
  if (heard.length === 0) return [skipped("There is nothing to compare it with.")];
  const faults = heard
    .filter(({ ahead }) => Math.abs(ahead) > NOTICEABLE)
    .map(({ name, ahead }) =>
      (Math.abs(ahead) >= TOO_FAR ? bad : warning)(
        `This host's clock is ${Math.round(Math.abs(ahead) / SECOND)} seconds ${ahead > 0 ? "behind" : "ahead of"} ${name}. Run NTP on every host.`,
      ),
    );
  const names = new Intl.ListFormat("en-GB").format(heard.map(({ name }) => name));
  return faults.length > 0 ? faults : [ok(`It agrees with ${names}.`)];
}
