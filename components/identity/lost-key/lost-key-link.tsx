import type { ReactNode } from "react";
import { Link } from "@/components/ui/link";

export function LostKeyLink(): ReactNode {
  return (
    <p className="text-center">
      <Link href="/lost-key" className="link">
        Lost your key?
      </Link>
    </p>
  );
}
