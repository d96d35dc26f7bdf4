// An OpenID provider on loopback. Each user's password is their name.
// Usage: node provider.js PORT CERTIFICATE KEY REDIRECT-URI...
import {generateKeyPairSync} from 'node:crypto';
import {readFileSync} from 'node:fs';
import {createServer} from 'node:https';
import {text} from 'node:stream/consumers';
import Provider from 'oidc-provider';

const [port, certificate, key, ...redirectUris] = process.argv.slice(2);

const GROUPS = {
  ann: ['staff'],
  zoe: ['staff', 'admin'],
  // Names that each proxy has to spell somehow.
  eve: ['staff', 'CN=Temps,OU=Groups', 'CORP\\interns', 'Büro'],
  ned: [],
};

const LOGIN_FORM = `<!DOCTYPE html><title>Sign in</title><form method="post">
<label>User <input name="user"></label>
<label>Password <input name="password" type="password"></label>
<button>Sign in</button></form>`;

const {privateKey} = generateKeyPairSync('rsa', {modulusLength: 2048});

const provider = new Provider(`https://127.0.0.1:${port}`, {
  clients: [{client_id: 'shop', client_secret: 'CLIENT-SECRET', redirect_uris: redirectUris}],
  jwks: {keys: [privateKey.export({format: 'jwk'})]},
  cookies: {keys: ['only for tests']},
  claims: {email: ['email', 'email_verified'], profile: ['preferred_username'], groups: ['groups']},
  conformIdTokenClaims: false,
  features: {devInteractions: {enabled: false}},
  findAccount: (context, id) => ({
    accountId: id,
    claims: () => ({
      sub: id,
      preferred_username: id,
      email: `${id}@example.com`,
      email_verified: true,
      groups: GROUPS[id],
    }),
  }),
});
const protocol = provider.callback();

async function signIn(request, response) {
  const {params} = await provider.interactionDetails(request, response);
  const form = new URLSearchParams(await text(request));
  const accountId = form.get('user');
  if (!Object.hasOwn(GROUPS, accountId) || form.get('password') !== accountId) {
    response.setHeader('Content-Type', 'text/html; charset=utf-8');
    response.end(LOGIN_FORM);
    return;
  }
  const grant = new provider.Grant({accountId, clientId: params.client_id});
  grant.addOIDCScope(params.scope);
  const result = {login: {accountId}, consent: {grantId: await grant.save()}};
  await provider.interactionFinished(request, response, result);
}

createServer({cert: readFileSync(certificate), key: readFileSync(key)}, (request, response) =>
  (request.url.startsWith('/interaction/') ? signIn : protocol)(request, response),
).listen(port, '127.0.0.1');
