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
          The address was changed {changedBy && `by ${changedBy} `}
          <RelativeTime value={changedAt} />.{" "}
        </>
      ) : (
        "The address has not changed, as far as the portal knows. "
      )}
      {verifiedAt ? (
        <>
          {markedBy ? `It was marked as verified by ${markedBy} ` : "It was verified by a mailed link "}
          <RelativeTime value={verifiedAt} />.
        </>
      ) : (
        emailVerified && "When it was verified is not recorded."
      )}
    </>
  );
}
