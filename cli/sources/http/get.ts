// One GET, through proxies and redirects. undici's own redirects would follow https to http, so they are ours.
import type { Dispatcher } from "undici";
import { Failure } from "../../support/failure.js";
import { describeLocation, isHttp, withoutCredentials } from "../location.js";
import { basicAuthorization } from "./proxy.js";
import { send } from "./route.js";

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

function authorization({ url, token }: Remote): Record<string, string> {
  // Anything else would be refused as a header, in words that do not say which.
  if (token && /[^ -~]/.test(token)) {
    throw new Failure(
      "MTENV_MIRROR_TOKEN has a line break, or a character that is not ASCII.",
      "Copy the token again.",
    );
  }
  const value = basicAuthorization(url) ?? (token && `Bearer ${token}`);
  return value ? { authorization: value } : {};
}

function redirectTarget(from: URL, location: string): URL {
  const target = URL.parse(location, from.href);
  const refuse = (reason: string): Failure =>
    new Failure(`${describeLocation(from)} redirects ${reason}, which mtenv refuses.`, "Tell whoever runs the server.");
  if (!target || !isHttp(target)) throw refuse("to something other than an http or https URL");
  if (from.protocol === "https:" && target.protocol === "http:") throw refuse("from https to insecure http");
  return withoutCredentials(target);
}

/** Its connections stay open until `signal` closes them. */
export async function get(remote: Remote, headers: Record<string, string>, signal: AbortSignal): Promise<Response> {
  let url = withoutCredentials(remote.url);
  for (let redirects = 0; redirects <= MOST_REDIRECTS; redirects++) {
    const credentials = url.origin === remote.url.origin ? authorization(remote) : {};
    const usual = { "user-agent": "mtenv", "accept-encoding": "identity" };
    const response = await send(url, { ...usual, ...headers, ...credentials }, signal);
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
