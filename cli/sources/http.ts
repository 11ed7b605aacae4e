// One GET, through proxies and redirects. undici's own redirects would follow https to http, so they are ours.
import { unescape as percentDecode } from "node:querystring";
import { type Dispatcher, EnvHttpProxyAgent } from "undici";
import { Failure } from "../support/failure.js";
import { describeLocation, isHttp, isUrl, withoutCredentials } from "./location.js";

const DEFAULT_TIMEOUT_SECONDS = 15;
const MOST_REDIRECTS = 10;
const REDIRECTS = [301, 302, 303, 307, 308];

export interface Remote {
  url: URL;
  /** Sent as a bearer token, unless the URL has credentials. */
  token?: string;
}

export type Response = Dispatcher.ResponseData;

export function headerOf(response: Response, name: string): string | undefined {
  return [response.headers[name]].flat()[0];
}

/** Leaves a body unread. undici reports that as an error, which is of no interest. */
export function dropBody(response: Response): void {
  response.body.on("error", () => {}).destroy();
}

function timeout(): number {
  const seconds = Number(process.env.MTENV_TIMEOUT);
  return Math.ceil(1000 * (seconds > 0 && Number.isFinite(seconds) ? seconds : DEFAULT_TIMEOUT_SECONDS));
}

function proxyFrom(variable: string): string {
  const value = process.env[variable.toLowerCase()] || process.env[variable] || "";
  // As for curl, `proxy.example:3128` will do.
  const url = value === "" || isUrl(value) ? value : `http://${value}`;
  if (url === "" || URL.canParse(url)) return url;
  throw new Failure(`${variable} is not a URL.`, "Write it as http://HOST:PORT, or unset it.");
}

export async function withAgent<Result>(action: (agent: Dispatcher) => Promise<Result>): Promise<Result> {
  const agent = new EnvHttpProxyAgent({
    httpProxy: proxyFrom("HTTP_PROXY"),
    httpsProxy: proxyFrom("HTTPS_PROXY"),
    // Many proxies allow CONNECT only to port 443.
    proxyTunnel: false,
    connect: { timeout: timeout() },
    headersTimeout: timeout(),
  });
  try {
    return await action(agent);
  } finally {
    await agent.destroy();
  }
}

function authorization({ url, token }: Remote): Record<string, string> {
  if (url.username === "" && url.password === "") return token ? { authorization: `Bearer ${token}` } : {};
  const login = `${percentDecode(url.username)}:${percentDecode(url.password)}`;
  return { authorization: `Basic ${Buffer.from(login).toString("base64")}` };
}

function redirectTarget(from: URL, location: string): URL {
  const target = URL.parse(location, from.href);
  const refuse = (reason: string): Failure =>
    new Failure(`${describeLocation(from)} redirects ${reason}, which mtenv refuses.`, "Tell whoever runs the server.");
  if (!target || !isHttp(target)) throw refuse("to something other than an http or https URL");
  if (from.protocol === "https:" && target.protocol === "http:") throw refuse("from https to insecure http");
  return withoutCredentials(target);
}

export async function get(agent: Dispatcher, remote: Remote, headers: Record<string, string>): Promise<Response> {
  let url = withoutCredentials(remote.url);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const credentials = url.origin === remote.url.origin ? authorization(remote) : {};
    const response = await agent.request({
      method: "GET",
      origin: url.origin,
      path: `${url.pathname}${url.search}`,
      headers: { "user-agent": "mtenv", "accept-encoding": "identity", ...headers, ...credentials },
      headersTimeout: timeout(),
      bodyTimeout: timeout(),
    });
    const location = REDIRECTS.includes(response.statusCode) ? headerOf(response, "location") : undefined;
    if (location === undefined) return response;
    dropBody(response);
    url = redirectTarget(url, location);
  }
  throw new Failure(
    `${describeLocation(remote.url)} redirects more than ${MOST_REDIRECTS} times.`,
    "Check the URL, or tell whoever runs the server.",
  );
}
