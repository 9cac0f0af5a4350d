import { api, call } from "@/components/api/client";
import { counted } from "@/lib/core/counted";
import type { Bulk, Registration } from "@/lib/identity/registrations/schema";

type Decision<One = Bulk> = One extends Bulk ? Omit<One, "ids"> : never;

const MAX_PER_CALL = 200;

/** "colleague", or "3 requests". */
export function subjectOf(requests: Registration[]): string {
  const [only, ...others] = requests;
  return only && others.length === 0 ? only.account : counted(requests.length, "request");
}

/** Each request succeeds or fails alone. If any fails, the error says which, and why. */
export async function decide(requests: Registration[], decision: Decision): Promise<void> {
  const failures: string[] = [];
  for (let start = 0; start < requests.length; start += MAX_PER_CALL) {
    const ids = requests.slice(start, start + MAX_PER_CALL).map(({ id }) => id);
    const { failed } = await call(api.registrations.bulk.$post, { json: { ...decision, ids } });
    for (const { id, detail } of failed) {
      failures.push(`${requests.find((request) => request.id === id)?.account}: ${detail}`);
    }
  }
  if (failures.length === 0) return;
  const tally =
    requests.length > 1 ? [`${requests.length - failures.length} done, ${failures.length} not.`] : [];
  throw new Error([...tally, ...failures.slice(0, 5)].join(" "));
}

export function isApprovable({ status, refusal }: Registration): boolean {
  return (status === "pending" || status === "unconfirmed") && refusal === null;
}

export function isApprovableInBulk(request: Registration): boolean {
  return isApprovable(request) && !request.recovery;
}
