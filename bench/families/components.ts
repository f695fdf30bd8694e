// Accounts that share no variable, and all move at each step. One transition of each is dead.

export function componentsModel(count: number): string {
  const names = Array.from({ length: count }, (_, i) => `a${i}`);
  return `-- Made by bench/families/components.ts.
MODULE account
VAR
  node : {opened, blocked};
  balance : integer;
  paid : integer;
  drawn : integer;
IVAR
  action : {pay_in, pay_out, switch};
  amount : 1..10;
DEFINE
  deposit := action = pay_in & next(node) = node &
    next(balance) = balance + amount & next(paid) = paid + amount & next(drawn) = drawn;
  withdraw := action = pay_out & node = opened & amount <= balance & next(node) = node &
    next(balance) = balance - amount & next(paid) = paid & next(drawn) = drawn + amount;
  kept := next(balance) = balance & next(paid) = paid & next(drawn) = drawn;
  toggle := action = switch & balance >= 45 & next(node) != node & kept;
  collect := action = pay_out & drawn > paid & next(node) = blocked & kept;
INIT node = opened & balance = 0 & paid = 0 & drawn = 0
TRANS deposit | withdraw | toggle | collect
INVARSPEC NAME covered := drawn <= paid
INVARSPEC NAME never_blocked := node = opened

MODULE main
VAR
${names.map((name) => `  ${name} : account;`).join("\n")}
`;
}
