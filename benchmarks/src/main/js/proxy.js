// Makes the engine as slow as AWS. Usage: node proxy.js ENGINE_PORT DELAY_MS CREATE_MS. It prints its port.
// It throttles the calls that AWS rations, for all clients together, and stands in for point-in-time recovery.
// GET /take answers "millis requests writes" for the calls since the last time, from first request to last reply.
const http = require("node:http");

const [enginePort, delay, creation] = process.argv.slice(2).map(Number);
const agent = new http.Agent({ keepAlive: true });
const activeAt = new Map();
let seen = { requests: 0, writes: 0 };

// So many calls in any stretch of so many milliseconds.
const rations = {
  TagResource: [5, 1000],
  ListTagsOfResource: [10, 1000],
  DescribeContinuousBackups: [10, 1000],
  DescribeTimeToLive: [4, 400],
};
const starts = {};
const recovery = new Map();

function isThrottled(operation) {
  if (!rations[operation]) return false;
  const [calls, length] = rations[operation];
  const recent = (starts[operation] ?? []).filter((start) => start > performance.now() - length);
  starts[operation] = recent;
  return recent.length >= calls || !recent.push(performance.now());
}

function ownAnswer(operation, body) {
  if (isThrottled(operation)) return [400, { __type: "ThrottlingException", message: "Rate exceeded" }];
  if (!operation.endsWith("ContinuousBackups")) return undefined;
  const { TableName, PointInTimeRecoverySpecification: change } = JSON.parse(body);
  if (change) recovery.set(TableName, change.PointInTimeRecoveryEnabled);
  const status = { PointInTimeRecoveryStatus: recovery.get(TableName) ? "ENABLED" : "DISABLED" };
  return [200, { ContinuousBackupsDescription: { PointInTimeRecoveryDescription: status } }];
}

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
  const send = (body) => {
    const [statusCode, own] = ownAnswer(operation, body) ?? [];
    if (own) reply({ statusCode, headers: request.headers })(JSON.stringify(own));
    else http.request(options, (answer) => whole(answer, reply(answer))).end(body);
  };
  whole(request, (body) => setTimeout(send, delay, body));
});
server.listen(0, "127.0.0.1", 2048, () => console.log(server.address().port));
process.stdin.on("end", () => process.exit()).resume();
