export const approval = {
  'approval.title': 'Approve this request?',
  'approval.lead': 'It comes from:',
  'approval.message': 'Its message',
  'approval.details': 'What it wants to do',
  'approval.scopes': 'It will be able to',
  'approval.api': 'In this service',
  'approval.look_alikes':
    'A word here mixes letters of different alphabets, so it may not be the name that it looks like.',
  'approval.warning':
    'Approve only if you expected this request and all of it is right. It expires in {minutes} min.',
  'approval.approve': 'Approve with a passkey',
  'approval.needs_passkeys': 'To approve, open this link in a browser that has passkeys and JavaScript.',
  'approval.passkey_too_new':
    'Your passkey was added less than a day ago, and cannot approve requests until that day has passed.',
  'approval.no_passkey': 'Your account has no passkey that can approve this.',
  'message.approval_approved.title': 'You approved the request',
  'message.approval_approved': 'You can close this page.',
  'message.approval_denied.title': 'You denied the request',
  'message.approval_denied': 'Nothing was allowed. You can close this page.',
  'message.approval_expired.title': 'This request is no longer open',
  'message.approval_expired':
    'It cannot be approved now. If you did not answer it in time and still want it done, have it asked for again.',
  'mail.approval.subject': 'A request waits for your approval in {application}',
  'mail.approval.lead':
    'An app or agent asks to act for you in {application}. Open this link to see what it wants, and to approve or deny it.',
  'mail.approval.action': 'See the request',
  'mail.approval.advice':
    'Opening the link approves nothing: that takes your passkey. The request expires in a few minutes. If you did not expect it, deny it or ignore this mail.',
};
