import { createServer } from "node:http";

const server = createServer((request, response) => {
  const [, first, name] = request.url.split("/");
  if (request.method !== "GET" || first !== "hello") return response.writeHead(404).end("no such page");
  response.setHeader("content-type", "application/json").end(JSON.stringify({ hello: decodeURIComponent(name) }));
});
server.listen(0, "127.0.0.1", () => console.log(`http://127.0.0.1:${server.address().port}`));
