// A front end that is served from another origin than the stored process application.
import assert from 'node:assert/strict';
import {once} from 'node:events';
import {createServer} from 'node:http';
import {after, test} from 'node:test';
import {SERVER, allowOrigin, expectRefusal, page} from './site.js';

const program = '/User Folders/ann/My Folder/dump';
const listed = await serveEmptyPage();
const unlisted = await serveEmptyPage();
await allowOrigin(listed);

const clients = {
  h54s: {
    script: 'h54s/dist/h54s.js',
    namedError: /^programNotFound$/,
    call: ({server, program}) =>
      new Promise((settle) =>
        new h54s({hostUrl: server}).call(program, null, (error) => settle(error.type))),
  },
  SASjs: {
    script: '@sasjs/adapter/index.js',
    namedError: /Stored process not found/,
    call: ({server, program}) =>
      new SASjs.default({serverUrl: server, serverType: 'SAS9', appLoc: '/', debug: false})
        .request(program, null)
        .catch(({error}) => error.message),
  },
};

for (const [name, {script, namedError, call}] of Object.entries(clients)) {
  const refusalAt = async (origin) => {
    await page.goto(origin);
    await page.addScriptTag({path: 'node_modules/' + script});
    return expectRefusal({user: undefined, program, reason: 'outside_roots'}, () =>
      page.evaluate(call, {server: SERVER, program}));
  };

  test(`${name} gets its named error on a listed origin`, async () => {
    assert.match(await refusalAt(listed), namedError);
  });

  test(`${name} cannot read the refusal on any other origin`, async () => {
    assert.doesNotMatch(await refusalAt(unlisted), namedError);
  });
}

async function serveEmptyPage() {
  const server = createServer((_, response) => response.setHeader('Content-Type', 'text/html').end());
  await once(server.listen(0, '127.0.0.1'), 'listening');
  after(() => server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}
