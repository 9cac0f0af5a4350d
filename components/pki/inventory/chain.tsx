"use client";

import clsx from "clsx";
import { CircleDashed, CornerDownRight, FileBadge, Landmark } from "lucide-react";
import { type ReactNode, useState } from "react";
import { IconTile } from "@/components/ui/badge";
import type { CertificateView } from "@/lib/formats/views";
import { CertificateDetails } from "./certificate-details";
import { Expiry } from "./expiry";

export function roleOf({ selfSigned, authority }: CertificateView): string {
  if (authority) return selfSigned ? "Root CA" : "Intermediate CA";
  return selfSigned ? "Self-signed" : "End certificate";
}

function Link({ depth, children }: { depth: number; children: ReactNode }): ReactNode {
  return (
    <li
      className="flex items-center gap-1.5"
      style={{ paddingLeft: `${Math.min(Math.max(depth - 1, 0), 4) * 1.375}rem` }}
    >
      {depth > 0 && <CornerDownRight className="text-control" />}
      {children}
    </li>
  );
}

interface ChainProps {
  /** Leaf first. */
  chain: CertificateView[];
  /** Buttons for the certificate that is shown. */
  actions?: (certificate: CertificateView) => ReactNode;
}

/** The chain from its root down, and the fields of whichever certificate is picked in it. */
export function Chain({ chain, actions }: ChainProps): ReactNode {
  const [picked, setPicked] = useState(0);
  const top = chain.at(-1);
  const shown = chain[picked] ?? chain[0];
  if (!top || !shown) return null;
  const above = chain.some(({ selfSigned }) => selfSigned) ? 0 : 1;
  const links = chain.map((certificate, position) => ({ certificate, position })).reverse();
  return (
    <>
      <ol
        aria-label="Certificate chain"
        className="dotted-backdrop space-y-2 rounded-xl border bg-sunken p-3"
      >
        {above > 0 && (
          <Link depth={0}>
            <div className="flex min-w-0 flex-1 items-center gap-3 rounded-lg border border-line-strong border-dashed bg-sunken px-3 py-2 text-muted">
              <IconTile icon={CircleDashed} />
              <span className="wrap-anywhere">
                {top.issuerTitle}
                <span className="block text-xs">Its issuer, which is not part of this chain</span>
              </span>
            </div>
          </Link>
        )}
        {links.map(({ certificate, position }, index) => (
          <Link key={position} depth={index + above}>
            <button
              type="button"
              aria-pressed={certificate === shown}
              onClick={() => setPicked(position)}
              className={clsx(
                "flex min-w-0 flex-1 flex-wrap items-center gap-x-3 gap-y-1 rounded-lg border bg-surface px-3 py-2 text-left shadow-control",
                certificate === shown ? "border-accent" : "border-line-strong hover:border-control",
              )}
            >
              <IconTile
                icon={certificate.authority ? Landmark : FileBadge}
                tone={certificate === shown ? "accent" : "neutral"}
              />
              <span className="wrap-anywhere min-w-24 flex-1 font-medium">
                {certificate.title}
                <span className="block font-normal text-muted text-xs">{roleOf(certificate)}</span>
              </span>
              <Expiry at={certificate.notAfter} />
            </button>
          </Link>
        ))}
      </ol>
      {actions && <div className="flex flex-wrap gap-2">{actions(shown)}</div>}
      <CertificateDetails certificate={shown} />
    </>
  );
}
