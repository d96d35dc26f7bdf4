import {call, signOut, Refused, SignInNeeded} from './sas.js';

const ROOT = '/Products/Forecasting';
const $ = (selector) => document.querySelector(selector);

function show(view) {
  for (const id of ['login', 'halt', 'app']) {
    $('#' + id).hidden = id !== view;
  }
  $('#sign-out').hidden = view === 'login';
}

function halt(title, advice) {
  $('#halt h2').textContent = title;
  $('#halt p').textContent = advice;
  show('halt');
}

function askToSignIn(challenge) {
  const form = $('#login');
  form.onsubmit = async (event) => {
    event.preventDefault();
    const accepted = await challenge.signIn(new FormData(form));
    form.querySelector('output').textContent = accepted ? '' : 'The user or the password is wrong.';
    if (accepted) {
      await start();
    }
  };
  $('#user').textContent = '';
  show('login');
  form.username.focus();
}

function roleCard(folder) {
  const card = $('#role').content.cloneNode(true);
  card.querySelector('h3').textContent = folder.split('/').pop();
  card.querySelector('code').textContent = folder;
  card.querySelector('input').value = folder + '/getData';
  return card;
}

async function start() {
  try {
    const {user} = await call(ROOT + '/startupService');
    const {permissionsTable} = await call(ROOT + '/permissionsTable');
    const roles = permissionsTable.filter((row) => row.APPPERMITTED === 1);
    $('#user').textContent = 'Signed in as ' + user;
    $('#roles').replaceChildren(...roles.map((row) => roleCard(row.ROLEFOLDERNAME)));
    $('#any input').value = `/User Folders/${user}/My Folder/dump`;
    if (roles.length === 0) {
      halt('You have no role in Forecasting', 'Ask its administrator for one.');
    } else {
      show('app');
    }
  } catch (error) {
    if (error instanceof SignInNeeded) {
      askToSignIn(error);
    } else if (error instanceof Refused) {
      halt('You have no access to Forecasting', 'Ask its administrator to add you to a role.');
    } else {
      halt('Forecasting could not start', error.message);
    }
  }
}

$('#app').onsubmit = async (event) => {
  event.preventDefault();
  const output = event.target.querySelector('output');
  try {
    const {program, user} = await call(event.target.program.value);
    output.className = 'good';
    output.textContent = program ? `Ran ${program} for ${user}.` : 'Answered.';
  } catch (error) {
    output.className = 'bad';
    output.textContent = error.message;
    if (error instanceof SignInNeeded) {
      askToSignIn(error);
    }
  }
};

$('#sign-out').onclick = async (event) => {
  event.preventDefault();
  await signOut();
  await start();
};

await start();
