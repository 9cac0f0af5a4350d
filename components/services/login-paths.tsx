import { ArrowRight, CircleCheck, UserRound } from "lucide-react";
import type { ReactNode } from "react";
import { IconTile } from "@/components/ui/badge";
import { Card, Section } from "@/components/ui/section";
import { loginPaths } from "@/lib/identity/login/policy";
import type { Service } from "@/lib/identity/services/schema";
import { protocols } from "./protocols";

function Step({ service }: { service: Service }): ReactNode {
  const Icon = protocols[service.fido.protocol].icon;
  return (
    <span className="wrap-anywhere flex min-h-8 items-center gap-2 rounded-lg border border-line-strong bg-raised px-2.5 font-medium shadow-control">
      <Icon className="text-accent max-sm:hidden" />
      {service.name}
    </span>
  );
}

/** Draws every way in, by the same rule that the server applies. */
export function LoginPaths({ services }: { services: Service[] }): ReactNode {
  const paths = loginPaths(
    services.map((service) => ({
      ...service,
      id: service.name,
      secondFactorServiceId: service.secondFactorService,
    })),
  );
  return (
    <Section
      title="How people sign in"
      description={paths.length > 1 ? "Any one of these paths is enough." : "This is the only path."}
    >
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
              <span className="flex items-center gap-1 sm:gap-2">
                {path.map((service, index) => (
                  <span key={service.name} className="flex items-center gap-1 sm:gap-2">
                    {index > 0 && <ArrowRight role="img" aria-label="then" className="text-muted" />}
                    <Step service={service} />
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
    </Section>
  );
}
