// The running stand-in, and a browser on it. The class ClientTests sets the variables.
import assert from 'node:assert/strict';
import {readdir, readFile, writeFile} from 'node:fs/promises';
import path from 'node:path';
import {after, beforeEach} from 'node:test';
import {setTimeout as pause} from 'node:timers/promises';
import {chromium} from 'playwright-core';

const {SLUICE_URL, SLUICE_POLICY, CHROMIUM} = process.env;

export const SERVER = new URL(SLUICE_URL).origin;
export const ROOT = '/Products/Forecasting';

const browser = await chromium.launch({
  executablePath: CHROMIUM,
  args: ['--disable-gpu', '--disable-quic'],
});
after(() => browser.close());

/** The one page of a test file. `calls` counts its POSTs to the stored process application. */
export const page = Object.assign(await browser.newPage({locale: 'en'}), {calls: 0});
page.on('request', (request) => {
  if (request.method() === 'POST' && request.url().includes('/SASStoredProcess/do')) {
    page.calls++;
  }
});
beforeEach(() => page.context().clearCookies());

/** Puts a client library on an otherwise empty page of the stand-in's origin. */
export async function loadClient(script) {
  await page.goto(SERVER + '/SASStoredProcess/runs');
  await page.addScriptTag({path: 'node_modules/' + script});
}

/** Opens an application and fills in its login form. */
export async function signInAt(application, user) {
  await page.goto(SERVER + application);
  await page.getByLabel('User').fill(user);
  await page.getByLabel('Password').fill(user);
  await page.getByRole('button', {name: 'Sign in'}).click();
}

/** Ends the page's sessions on the server, and leaves it holding their cookies. */
export async function expireSession() {
  const cookies = await page.context().cookies();
  const headers = {cookie: cookies.map(({name, value}) => `${name}=${value}`).join('; ')};
  await fetch(SERVER + '/SASStoredProcess/do?_action=logoff', {headers});
}

/** Resolves to the action's result, and to the programs that the stand-in ran meanwhile. */
export async function watchRuns(action) {
  const runs = async () => (await fetch(SERVER + '/SASStoredProcess/runs')).text();
  const before = await runs();
  const result = await action();
  return {result, ran: (await runs()).slice(before.length).split('\n').filter(Boolean)};
}

/** Asserts that the action ran nothing and left exactly this record. Resolves to its result. */
export async function expectRefusal(expected, action) {
  const before = (await refusals()).length;
  const {result, ran} = await watchRuns(action);
  const records = (await refusals()).slice(before);
  assert.deepEqual(ran, []);
  assert.deepEqual(records.map(({user, program, reason}) => ({user, program, reason})), [expected]);
  return result;
}

/** Saves the policy with or without Ann's role, and waits until her table says so. */
export async function setAnnAsPlanner(planner) {
  const policy = await readFile(SLUICE_POLICY, 'utf8');
  const members = planner ? '[user:ann]' : '[]';
  const edited = policy
    .replace(/Planners: \[.*]/, `Planners: ${members}`)
    .replace('[Planners, user:bob]', '[Planners, user:bob, user:ann]');
  await writeFile(SLUICE_POLICY, edited);
  const table = `/SASStoredProcess/do?_program=${ROOT}/permissionsTable&_username=ann&_password=ann`;
  const wanted = `planning","METADATAROOT":"${ROOT}","APPPERMITTED":${Number(planner)}`;
  while (!(await (await fetch(SERVER + table)).text()).includes(wanted)) {
    await pause(20);
  }
}

/** Saves the policy with this origin listed, and waits until a refusal is shared with it. */
export async function allowOrigin(origin) {
  const policy = await readFile(SLUICE_POLICY, 'utf8');
  await writeFile(SLUICE_POLICY, policy.replace(/profile: sas9$/m, `$&\n    origins: ['${origin}']`));
  const refusal = () => fetch(SERVER + '/SASStoredProcess/do?_program=/x', {headers: {origin}});
  while (!(await refusal()).headers.has('Access-Control-Allow-Origin')) {
    await pause(20);
  }
}

/** The last segment of each folder that a permissions table permits. */
export function permittedRoles({permissionsTable}) {
  const permitted = permissionsTable.filter((row) => row.APPPERMITTED === 1);
  return permitted.map((row) => path.basename(row.ROLEFOLDERNAME)).sort();
}

async function refusals() {
  const directory = path.join(path.dirname(SLUICE_POLICY), 'journal');
  const files = (await readdir(directory)).filter((name) => name.endsWith('.jsonl')).sort();
  const texts = await Promise.all(files.map((name) => readFile(path.join(directory, name), 'utf8')));
  const records = texts.join('').split('\n').filter(Boolean).map((line) => JSON.parse(line));
  return records.filter((record) => record.outcome === 'refused');
}
