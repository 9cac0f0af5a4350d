import type { ReactNode } from "react";

/** Anyone can choose any display name, so the account's name comes first and always shows. */
export function PersonName({ name, displayName }: { name: string; displayName: string | null }): ReactNode {
  return (
    <>
      {name}
      {displayName && (
        <span className="font-normal text-muted">
          {" · "}
          <bdi>{displayName}</bdi>
        </span>
      )}
    </>
  );
}
