import type { ReactNode } from "react";
import { RelativeTime } from "@/components/ui/time";
import type { Account } from "@/lib/identity/accounts/schema";

/** Who last changed and verified an account's address, and when: what shows whether mail reaches its owner. */
export function AddressStory({
  emailVerified,
  emailHistory,
}: Pick<Account, "emailVerified" | "emailHistory">): ReactNode {
  const { changedAt, changedBy, verifiedAt, markedBy } = emailHistory;
  return (
    <>
      {changedAt ? (
        <>
          Changed {changedBy && `by ${changedBy} `}
          <RelativeTime value={changedAt} />.{" "}
        </>
      ) : (
        "No change is recorded. "
      )}
      {verifiedAt ? (
        <>
          {markedBy ? `Marked as verified by ${markedBy} ` : "Verified by a mailed link "}
          <RelativeTime value={verifiedAt} />.
        </>
      ) : (
        emailVerified && "It is not recorded when it was verified."
      )}
    </>
  );
}
