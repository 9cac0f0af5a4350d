import type { ReactNode } from "react";
import { Portal } from "@/components/shell/portal";

export default function PortalLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      {children}
      <Portal />
    </>
  );
}
