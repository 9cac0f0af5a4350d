"use client";

import { type ReactNode, useEffect, useState } from "react";
import { api, call } from "@/components/api/client";
import { useCan } from "@/components/identity/session/me";
import { LocalhostNotice } from "@/components/pki/authorities/localhost-notice";
import { reportNotices, tlsKeys } from "@/components/pki/authorities/pickers";
import { Button } from "@/components/ui/button";
import { Dialog, DialogBody, DialogFooter } from "@/components/ui/dialog";
import { Form, FormError, SubmitButton, useApiForm } from "@/components/ui/form/form";
import { navigate } from "@/components/ui/navigate";
import { Tabs } from "@/components/ui/tabs";
import { keyLabel } from "@/lib/formats/keys/key-types";
import type { BundleView, Plan, SavedBundle } from "@/lib/pki/bundles/schema";
import { HostsStep } from "./hosts-step";
import { bundlePath, firstHosts } from "./products";
import { InstallationStep, SecurityStep } from "./wizard-steps";

interface WizardValues extends Omit<Plan, "key" | "clientAuthority"> {
  name: string;
  keyType: string;
  clientAuthority: string;
  passwords: Record<"store" | "joc" | "history", string>;
}

const steps = [
  { value: "installation", label: "1. Installation", fields: /^(name|product|authority|controllerId)$/ },
  { value: "hosts", label: "2. Hosts", fields: /^hosts$/ },
  {
    value: "security",
    label: "3. Security",
    fields: /^(authentication|clientAuthority|pinned|days|passwords)$/,
  },
] as const;

function valuesOf(bundle: BundleView | undefined): WizardValues {
  const { key, clientAuthority, ...plan }: Partial<Plan> = bundle?.plan ?? {};
  return {
    name: bundle?.name ?? "",
    product: "js7",
    authority: "",
    authentication: "mutual",
    pinned: false,
    controllerId: "controller",
    days: null,
    hosts: firstHosts("js7"),
    ...plan,
    keyType: key ? keyLabel(key) : "EC P-256",
    clientAuthority: clientAuthority ?? "",
    passwords: { store: "", joc: "", history: "" },
  };
}

function save(
  { name, keyType, clientAuthority, passwords, ...values }: WizardValues,
  bundle?: BundleView,
): Promise<SavedBundle> {
  const plan = {
    ...values,
    key: tlsKeys[keyType] ?? bundle?.plan.key,
    clientAuthority: (!values.pinned && clientAuthority) || null,
    passwords: Object.fromEntries(Object.entries(passwords).filter(([, password]) => password !== "")),
  };
  return bundle
    ? call(api.bundles[":name"].$put, { param: { name }, json: { ...plan, basedOn: bundle.updatedAt } })
    : call(api.bundles.$post, { json: { ...plan, name } });
}

/** Creates a bundle, or changes the given one. */
export function BundleWizard({ bundle, onClose }: { bundle?: BundleView; onClose: () => void }): ReactNode {
  const [index, setIndex] = useState(bundle ? 1 : 0);
  const form = useApiForm({
    defaultValues: valuesOf(bundle),
    submit: (values: WizardValues) => save(values, bundle),
    onDone(saved) {
      reportNotices(saved);
      onClose();
      navigate(bundlePath(saved.name));
    },
  });
  const { errors, submitCount } = form.formState;
  const tabs = steps.map((step) => ({
    ...step,
    invalid: Object.keys(errors).some((field) => step.fields.test(field)),
  }));
  const firstInvalid = tabs.findIndex(({ invalid }) => invalid);
  useEffect(() => {
    if (submitCount > 0 && firstInvalid >= 0) setIndex(firstInvalid);
  }, [submitCount, firstInvalid]);

  const isLast = bundle !== undefined || index === steps.length - 1;
  const removal = useCan()("pki:authorities:revoke")
    ? "If you remove a host, its certificates are revoked."
    : "You cannot remove a host: that revokes its certificates, which your roles do not allow.";
  const description = bundle && `Unchanged hosts keep their private keys. ${removal}`;
  return (
    <Dialog
      wide
      title={bundle ? `Change ${bundle.name}` : "Create a bundle"}
      description={description}
      onClose={onClose}
    >
      <Form form={form} className="flex min-h-0 flex-col">
        <DialogBody>
          <Tabs
            label="Steps"
            tabs={tabs}
            value={steps[index]?.value ?? "hosts"}
            onChange={(value) => setIndex(steps.findIndex((step) => step.value === value))}
          >
            {index === 0 && <InstallationStep isNew={!bundle} />}
            {index === 1 && <HostsStep />}
            {index === 2 && <SecurityStep isNew={!bundle} />}
          </Tabs>
        </DialogBody>
        <div className="space-y-2 px-5 pt-1 pb-4 empty:hidden">
          {isLast && <LocalhostNotice />}
          <FormError />
        </div>
        <DialogFooter>
          <Button onClick={index > 0 && !bundle ? () => setIndex(index - 1) : onClose}>
            {index > 0 && !bundle ? "Back" : "Cancel"}
          </Button>
          {isLast ? (
            <SubmitButton key="submit">{bundle ? "Save" : "Issue certificates"}</SubmitButton>
          ) : (
            <Button key="next" variant="primary" onClick={() => setIndex(index + 1)}>
              Next
            </Button>
          )}
        </DialogFooter>
      </Form>
    </Dialog>
  );
}
