import { afterAll, expect, test } from "vitest";
import { certificatesFromPem } from "@/lib/formats/x509/certificate";
import { opensslCa } from "@/test/support/pki/authorities";
import { workbench } from "@/test/support/pki/workbench";
import { readCrlOf } from "../files";
import { readExternalCrl } from "./read-external-crl";

const bench = workbench();
afterAll(bench.remove);

const real = opensslCa(bench, "ca");
const [[issuer], genuine] = [certificatesFromPem(real.certificate), real.crl()];
const forged = opensslCa(bench, "ca").crl();

test.each([
  ["fetched", (crl) => readExternalCrl(Buffer.from(crl), "http://127.0.0.1/crl", issuer)],
  ["uploaded", (crl) => readCrlOf("file", crl, issuer)],
])("a CRL in the issuer's name but from another key is refused when it is %s", (_, read) => {
  expect(read(genuine).nextUpdate).toBeInstanceOf(Date);
  expect(() => read(forged)).toThrow(/not signed/);
});
