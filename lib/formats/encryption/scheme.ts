import type { Element } from "../asn1/read";
import { tags } from "../asn1/tags";
import { damaged } from "../faults";
import { requireWithin } from "../limits";

/** What a file asks us to spend on a password. It is added up and checked before any of it is spent. */
export interface Costly {
  rounds: number;
}

/** A password-based encryption scheme with its parameters. */
export interface Scheme extends Costly {
  /** Yields a plaintext for each encoding of the password under which the padding is right. */
  decrypt(password: string, data: Buffer): Iterable<Buffer | undefined>;
}

export function requireAffordable(work: Costly[]): void {
  requireWithin(
    "rounds of key derivation in all",
    work.reduce((sum, { rounds }) => sum + rounds, 0),
  );
}

export function readIterations(element: Element): number {
  const iterations = element.expect(tags.integer).number();
  if (iterations === 0) throw damaged("an iteration count is zero");
  requireWithin("iterations for one key", iterations);
  return iterations;
}

/** The parameters that all the older schemes share (RFC 8018 §A.3). */
export function readSaltAndIterations(parameters: Element): { salt: Buffer; iterations: number } {
  return { salt: parameters.at(0).octets(), iterations: readIterations(parameters.at(1)) };
}
