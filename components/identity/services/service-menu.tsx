"use client";

import { ArrowDown, ArrowUp, Power, PowerOff, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { api, call } from "@/components/api/client";
import { useAction } from "@/components/api/use-action";
import { useConfirm } from "@/components/ui/confirm";
import { ActionsMenu } from "@/components/ui/menu";
import type { PolicyTrial, Service } from "@/lib/identity/services/schema";
import { countedMembers } from "@/lib/identity/shared";
import { lockoutInWords, usePolicyPreview } from "./use-policy-preview";
import { changeService } from "./use-services";

function Lockout(trial: PolicyTrial): ReactNode {
  const { data } = usePolicyPreview(trial);
  return data && <span className="mt-2 block font-medium text-ink">{lockoutInWords(data)}</span>;
}

interface ServiceMenuProps {
  service: Service;
  /** The names of all services. With them, the menu can move this one. */
  order?: string[];
  onDeleted?: () => void;
}

export function ServiceMenu({ service, order = [], onDeleted }: ServiceMenuProps): ReactNode {
  const { name, disabled, members } = service;
  const confirm = useConfirm();
  const position = order.indexOf(name);
  const enable = useAction(() => changeService(name, { disabled: false }), { done: `Enabled ${name}` });
  const move = useAction((places: number) => {
    const names = order.toSpliced(position, 1).toSpliced(position + places, 0, name);
    return call(api["identity-service-order"].$put, { json: { names } });
  });

  function disable(): void {
    confirm({
      title: `Disable ${name}?`,
      consequence: (
        <>
          Sessions opened through this service end now. Its members' credentials are kept, and work again once
          it is enabled. <Lockout service={name} changes={{ disabled: true }} />
        </>
      ),
      action: "Disable service",
      run: () => changeService(name, { disabled: true }),
      done: `Disabled ${name}`,
    });
  }

  function remove(): void {
    confirm({
      title: `Delete ${name}?`,
      consequence: (
        <>
          The credentials and roles of its {countedMembers(members, "member")} will be lost for good, with its
          mail templates, registrations and invitations. The accounts stay.{" "}
          <Lockout remove service={name} changes={{}} />
        </>
      ),
      action: "Delete service",
      run: () => call(api["identity-services"][":name"].$delete, { param: { name } }).then(onDeleted),
      done: `Deleted ${name}`,
    });
  }

  return (
    <ActionsMenu
      name={name}
      items={[
        position > 0 && { label: "Move up", icon: ArrowUp, onSelect: () => move.mutate(-1) },
        position < order.length - 1 && {
          label: "Move down",
          icon: ArrowDown,
          onSelect: () => move.mutate(1),
        },
        disabled
          ? { label: "Enable", icon: Power, onSelect: () => enable.mutate() }
          : { label: "Disable", icon: PowerOff, onSelect: disable },
        { label: "Delete", icon: Trash2, danger: true, onSelect: remove },
      ]}
    />
  );
}
