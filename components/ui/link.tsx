"use client";

import NextLink from "next/link";
import type { ComponentProps, ReactNode } from "react";
import { isDrawnInPlace, navigate } from "./navigate";

type LinkProps = Omit<ComponentProps<typeof NextLink>, "href"> & { href: string };

export function Link(props: LinkProps): ReactNode {
  return (
    <NextLink
      // The public pages are rendered on request, so prefetching would cost a request for each link and save none.
      prefetch={false}
      onNavigate={(event) => {
        if (!isDrawnInPlace(props.href)) return;
        event.preventDefault();
        navigate(props.href, props.replace ? "replace" : "push");
      }}
      {...props}
    />
  );
}
