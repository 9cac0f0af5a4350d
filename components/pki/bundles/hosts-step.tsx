"use client";

import { Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { useFieldArray, useFormState, useWatch } from "react-hook-form";
import { Button, IconButton } from "@/components/ui/button";
import { FieldRow } from "@/components/ui/form/field";
import { ListField, NumberField, TextField } from "@/components/ui/form/fields";
import { ErrorNotice } from "@/components/ui/notice";
import type { Host, Plan } from "@/lib/pki/bundles/schema";
import { firstHosts, newHost, roleLabels } from "./products";

function HostFields({
  index,
  role,
  title,
  onRemove,
}: {
  index: number;
  role: Host["role"];
  title: string;
  onRemove: () => void;
}): ReactNode {
  const at = `hosts.${index}`;
  return (
    <fieldset className="relative min-w-0 space-y-3 rounded-lg border border-line-strong px-3 pt-1 pb-3">
      <legend className="px-1 font-semibold">{title}</legend>
      <IconButton
        icon={Trash2}
        label={`Remove ${title}`}
        className="absolute -top-1.5 right-1.5"
        onClick={onRemove}
      />
      <div className="grid gap-3 sm:grid-cols-[1fr_7rem]">
        <TextField name={`${at}.name`} label="Host name" placeholder={`${role}.example.org`} />
        <NumberField name={`${at}.port`} label="HTTPS port" />
      </div>
      <FieldRow>
        <ListField
          name={`${at}.alternativeNames`}
          label="Other names"
          optional
          placeholder="Aliases and IP addresses"
        />
        {role === "agent" && (
          <TextField name={`${at}.agentId`} label="Agent ID" optional placeholder="The host name" />
        )}
      </FieldRow>
    </fieldset>
  );
}

export function HostsStep(): ReactNode {
  const product: Plan["product"] = useWatch({ name: "product" });
  const { fields, append, remove } = useFieldArray<Pick<Plan, "hosts">>({ name: "hosts" });
  const ofRole = (role: Host["role"]): typeof fields => fields.filter((host) => host.role === role);
  const roles = firstHosts(product)
    .map(({ role }) => role)
    .filter((role) => role !== "controller" || ofRole(role).length < 2);
  return (
    <>
      <ErrorNotice error={useFormState().errors.hosts?.message} />
      {fields.map((host, index) => {
        const peers = ofRole(host.role);
        const title = `${roleLabels[host.role]}${peers.length > 1 ? ` ${peers.indexOf(host) + 1}` : ""}`;
        return (
          <HostFields
            key={host.id}
            index={index}
            role={host.role}
            title={title}
            onRemove={() => remove(index)}
          />
        );
      })}
      <div className="flex flex-wrap gap-2">
        {roles.map((role) => (
          <Button key={role} icon={Plus} onClick={() => append(newHost(product, role))}>
            Add {roleLabels[role]}
          </Button>
        ))}
      </div>
      {product === "js7" && (
        <p className="text-muted text-xs">
          A second Controller or JOC Cockpit makes a cluster, with the first as its primary.
        </p>
      )}
    </>
  );
}
