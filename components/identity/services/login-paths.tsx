import { ArrowRight, CircleCheck, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { variantOf } from "@/components/identity/methods/presentations-by-type";
import { IconTile } from "@/components/ui/badge";
import { Card } from "@/components/ui/section";
import type { PolicyPreview, Service } from "@/lib/identity/services/schema";
import { loginPaths } from "@/lib/identity/shared";

type Paths = PolicyPreview["paths"];

/** By the same rule that the server applies. */
export function pathsOf(services: Service[]): Paths {
  return loginPaths(
    services.map((service) => ({
      ...service,
      id: service.name,
      secondFactorServiceId: service.secondFactorService,
      protocol: service.fido.protocol,
    })),
  );
}

function Step({ name, type, protocol }: Paths[number][number]): ReactNode {
  const Icon = variantOf({ type, fido: { protocol } }).icon;
  return (
    <span className="wrap-anywhere flex min-h-8 items-center gap-2 rounded-lg border border-line-strong bg-raised px-2.5 font-medium shadow-control">
      <Icon className="text-accent max-sm:hidden" />
      {name}
    </span>
  );
}

/** Draws every login path. */
export function LoginPaths({ paths }: { paths: Paths }): ReactNode {
  return (
    <Card className="flex items-center bg-sunken p-4 sm:p-6">
      <IconTile icon={UserRound} />
      <span className="w-3 border-control border-t sm:w-8" />
      <ul className="min-w-0 flex-1">
        {paths.map((path) => (
          <li
            key={path[0]?.name}
            className="relative flex items-center py-1.5 before:absolute before:inset-0 before:border-control before:border-x first:before:top-1/2 last:before:bottom-1/2"
          >
            <span className="min-w-3 flex-1 border-control border-t" />
            <span className="flex items-center gap-1 max-sm:flex-col sm:gap-2">
              {path.map(({ name, type, protocol }, index) => (
                <span key={name} className="flex items-center gap-1 max-sm:flex-col sm:gap-2">
                  {index > 0 && (
                    <ArrowRight role="img" aria-label="then" className="text-muted max-sm:rotate-90" />
                  )}
                  <Step name={name} type={type} protocol={protocol} />
                </span>
              ))}
            </span>
            <span className="min-w-3 flex-1 border-control border-t" />
          </li>
        ))}
      </ul>
      <span className="w-3 border-control border-t sm:w-8" />
      <IconTile icon={CircleCheck} tone="success" />
    </Card>
  );
}
