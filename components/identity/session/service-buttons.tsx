import { ChevronRight } from "lucide-react";
import type { ReactNode } from "react";
import { variantOf } from "@/components/identity/methods/presentations-by-type";
import { IconTile } from "@/components/ui/badge";
import type { OfferedService } from "@/lib/identity/services/schema";

export function ServiceButtons(props: {
  services: OfferedService[];
  onPick: (service: OfferedService) => void;
}): ReactNode {
  return (
    <ul className="-mx-2 empty:hidden">
      {props.services.map((service) => (
        <li key={service.name}>
          <button
            type="button"
            onClick={() => props.onPick(service)}
            className="flex w-full items-center gap-3 rounded-lg p-2 text-left hover:bg-sunken"
          >
            <IconTile icon={variantOf(service).icon} />
            <span className="wrap-anywhere flex-1">
              <span className="block font-medium">{service.label}</span>
              <span className="block text-muted text-xs">{variantOf(service).takes}</span>
            </span>
            <ChevronRight className="text-muted" />
          </button>
        </li>
      ))}
    </ul>
  );
}
