// Makes the engine as slow as AWS. Usage: node proxy.js ENGINE_PORT DELAY_MS CREATE_MS. It prints its port.
// GET /take answers "millis requests writes" for the calls since the last time, from first request to last reply.
const http = require("node:http");

const [enginePort, delay, creation] = process.argv.slice(2).map(Number);
const agent = new http.Agent({ keepAlive: true });
const activeAt = new Map();
let seen = { requests: 0, writes: 0 };

function slowed(operation, body) {
  if (creation === 0 || !/^(Create|Describe)Table$/.test(operation)) return body;
  const answer = JSON.parse(body);
  const table = answer.Table ?? answer.TableDescription;
  if (!table) return body;
  if (operation === "CreateTable") activeAt.set(table.TableName, performance.now() + creation);
  if (performance.now() < activeAt.get(table.TableName)) table.TableStatus = "CREATING";
  return Buffer.from(JSON.stringify(answer));
}

function whole(stream, then) {
  const chunks = [];
  stream.on("data", (chunk) => chunks.push(chunk)).on("end", () => then(Buffer.concat(chunks)));
}

const server = http.createServer({ keepAliveTimeout: 600_000 }, (request, response) => {
  if (request.url === "/take") {
    response.end(`${seen.last - seen.first} ${seen.requests} ${seen.writes}`);
    seen = { requests: 0, writes: 0 };
    return;
  }
  const operation = request.headers["x-amz-target"].split(".")[1];
  seen.first ??= performance.now();
  seen.requests++;
  if (!/^(Describe|List|Get|Query|Scan)/.test(operation)) seen.writes++;
  const options = { host: "127.0.0.1", port: enginePort, method: "POST", headers: request.headers, agent };
  const reply = (answer) => (body) => {
    response.writeHead(answer.statusCode, { "content-type": answer.headers["content-type"] });
    response.end(slowed(operation, body));
    seen.last = performance.now();
  };
  whole(request, (body) =>
    setTimeout(() => http.request(options, (answer) => whole(answer, reply(answer))).end(body), delay),
  );
});
server.listen(0, "127.0.0.1", () => console.log(server.address().port));
process.stdin.on("end", () => process.exit()).resume();
