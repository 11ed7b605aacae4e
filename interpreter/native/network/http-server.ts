// HTTP.Server. The rest of HTTP is in stdlib/std/0.8.0/http.mt.
import type { HttpServer } from "../../host/http.js";
import type { Runtime } from "../../runtime/runtime.js";
import { toMystString } from "../../runtime/values/strings.js";
import { Instance } from "../../runtime/values/values.js";
import { nativeModule, nativeType } from "../declaration.js";
import { block, count, instance, kind, omittable, optional, REFUSED, text } from "../parameters.js";
import { callSystem } from "../system/failures.js";
import { addressToListenAt, showAddress } from "../system/network-waits.js";
import { limitOf } from "./options.js";
import { serveRequests } from "./serving.js";

const since = "0.8.0";

const DEFAULT_MAX_BODY = 10_000_000;

interface Server extends Instance {
  readonly connections: HttpServer;
  /** "closing" is from a `close` in the block until that request has its reply. */
  state: "idle" | "serving" | "closing";
}

const server = kind(undefined, (value) =>
  value instanceof Instance && "connections" in value ? (value as Server) : REFUSED,
);

function close(runtime: Runtime, { connections }: Server): void {
  connections.close();
  runtime.host.resources.delete(connections);
}

const http = nativeModule("Std.HTTP", {
  since,
  doc: `A client and a server for HTTP.

    HTTP.get("http://localhost:8080/items", query: {page: 2}).status #=> 200`,
});

const opening = nativeType("Std.HTTP.Server", instance, {
  since,
  doc: `A server that listens from the moment it is made, so that its port is known before it serves.

    server = %HTTP.Server{port: 0}
    %TCPSocket{"127.0.0.1", server.port}.write("GET /stop HTTP/1.0\\r\\n\\r\\n")
    server.serve { |request| break request.path } #=> "/stop"`,
});

opening.method(
  "initialize",
  [count("port"), optional(text("host")), omittable("max_body")],
  {
    doc: `Starts to listen. Port 0 is any free one. \`host\` is \`"127.0.0.1"\`, which only this machine can reach, unless it is given.
A body of more than \`max_body\` bytes, by default 10,000,000, is answered with 413.

    %HTTP.Server{port: 0, max_body: 1000}.port > 0 #=> true`,
  },
  (runtime, self, port, host, given) => {
    const address = addressToListenAt(runtime, port, host);
    const maxBody = given.length === 0 ? DEFAULT_MAX_BODY : limitOf(runtime, "max_body", given[0]);
    const connections = callSystem(runtime, `Error listening on ${showAddress(address)}`, () =>
      runtime.host.platform.openHttpServer({ ...address, maxBody }),
    );
    runtime.host.resources.add(connections);
    const shown = { i_host: toMystString(address.host), i_port: connections.port };
    return Object.assign(self, { connections, state: "idle" }, shown);
  },
);

const listening = nativeType("Std.HTTP.Server", server, { since });

listening.method(
  "port",
  [],
  { doc: "The port at which it listens.\n\n    %HTTP.Server{port: 0}.port.type #=> Integer" },
  (_, self) => self.connections.port,
);

listening.method(
  "serve",
  [block()],
  {
    doc: `Answers each request with what the block gives, as \`HTTP.serve\` does. After a \`break\` the server still listens, and can serve again.

    server = %HTTP.Server{port: 0}
    client = %TCPSocket{"127.0.0.1", server.port}
    client.write("GET / HTTP/1.0\\r\\n\\r\\n")
    server.serve do |_request|
      server.close
      {status: 201, body: "made"}
    end
    client.read_line #=> "HTTP/1.1 201 Created"`,
  },
  (runtime, self, handler) => {
    if (handler === undefined) return runtime.failNoClause({ name: "serve", clauses: [] }, []);
    if (self.connections.isClosed) throw runtime.error("IOError", "Closed server");
    if (self.state !== "idle") throw runtime.error("IOError", "The server is serving already");
    self.state = "serving";
    return runtime.ensures.protect(
      () => serveRequests(runtime, self, self.connections, handler, () => self.state === "closing"),
      () => {
        if (self.state === "closing") close(runtime, self);
        else self.connections.settle();
        self.state = "idle";
      },
    );
  },
);

listening.method(
  "close",
  [],
  {
    doc: "Stops listening, and answers the requests that still wait with 503. In the block of `serve`, it ends that after the reply.\n\n    %HTTP.Server{port: 0}.close #=> nil",
  },
  (runtime, self) => {
    if (self.state === "idle") close(runtime, self);
    else self.state = "closing";
    return undefined;
  },
);

export const httpServerNatives = [http, opening, listening];
