// The certificate authorities to trust: Node's, and those that curl's variables name.

import { readFileSync } from "node:fs";
import { delimiter } from "node:path";
import tls from "node:tls";
import { pathsIn } from "../../support/disk.js";
import { attempt } from "../../support/failure.js";

const FILE_VARIABLES = ["SSL_CERT_FILE", "CURL_CA_BUNDLE"];
const CERTIFICATE = /-----BEGIN (TRUSTED )?CERTIFICATE-----[^-]+-----END (TRUSTED )?CERTIFICATE-----/g;

function certificatesIn(file: string | undefined): string[] {
  return (file ? attempt(() => readFileSync(file, "latin1"))?.match(CERTIFICATE) : undefined) ?? [];
}

function nodeCertificates(): string[] {
  // Node 22.15 has this, which also knows of flags such as --use-system-ca.
  const { getCACertificates } = tls as { getCACertificates?: () => string[] };
  return getCACertificates?.() ?? [...tls.rootCertificates, ...certificatesIn(process.env.NODE_EXTRA_CA_CERTS)];
}

function createContext(): tls.SecureContext {
  const folders = process.env.SSL_CERT_DIR?.split(delimiter) ?? [];
  const added = [...FILE_VARIABLES.map((name) => process.env[name]), ...folders.flatMap(pathsIn)].flatMap(
    certificatesIn,
  );
  return tls.createSecureContext(added.length > 0 ? { ca: [...new Set([...nodeCertificates(), ...added])] } : {});
}

let context: tls.SecureContext | undefined;

export function secureContext(): tls.SecureContext {
  context ??= createContext();
  return context;
}

/** What to do about a certificate that is not trusted. */
export function trustAdvice(): string {
  const isUseless = (name: string): boolean => !!process.env[name] && certificatesIn(process.env[name]).length === 0;
  const useless = [...FILE_VARIABLES, "NODE_EXTRA_CA_CERTS"].find(isUseless);
  return useless
    ? `${useless} names ${process.env[useless]}, which cannot be read or holds no PEM certificate. Mend that.`
    : "If you trust the certificate's issuer, name its file in SSL_CERT_FILE or NODE_EXTRA_CA_CERTS.";
}
