# The rule reference: docs/rules is fresh and whole, and the form of a page.

use v5.36;

use lib 't/lib';
use Test::More;

use File::Basename qw(basename);

use Test::CLI           qw(document file operation run);
use Test::Gateway::Util qw(project slurp);

my @packs = sort map { basename($_, '.json') } glob project('src/builtin/*.json');

is_deeply [ sort map { basename($_, '.md') } glob project('docs/rules/*.md') ],
    \@packs, 'a page for each built-in pack';

for my $pack (@packs) {
    my $page  = run('rules', '--markdown', $pack)->{out};
    my %level = run('rules', $pack)->{out} =~ /^(\S+) +(\S+)/mg;

    ok $page eq slurp(project("docs/rules/$pack.md")),
        "$pack: the page is fresh"
        or diag 'run "make docs"';

    is_deeply { $page =~ /^[|] `(\S+)` [|] (\w+)/mg }, \%level,
        "$pack: it has each rule, with its level";

    my @bare
        = grep { $level{$_} eq 'warn' && $page !~ /`\Q$_\E` only warns: \S/ }
        sort keys %level;

    is "@bare", q{}, "$pack: each warning has a reason";

    like $page, qr/^## Left to the backend\n\n.*\n.*\n[|] \w.* [|] \w/m,
        "$pack: it says what is left to the backend";
    unlike $page, qr/some fields are not named/, "$pack: all fields were found";
}

my %short  = (maxLength => 3);
my $schema = {
    properties => {
        home => { properties => { city => {%short}, zip => {%short} } },
        name => { maxLength  => 9 },
        tags => {
            items => {
                'x-rule' => {
                    id      => 'house.tag',
                    level   => 'warn',
                    message => 'use a|b, not <c> or *',
                    reason  => 'Tags are new.',
                },
                const => 1,
            }
        },
    },
    allOf => [ { 'x-rule' => 'house.many', required => [ 'a' .. 'z' ] } ],
};

my $state = {
    properties => {
        account => {
            'x-rule' => { id => 'house.gone', field => 'id', status => 404 },
            type     => 'object',
        }
    }
};

my $operation = operation(
    $schema,
    'x-state'   => $state,
    'x-lookups' => { account => { lookup => 'account', id => '/path/id' } },
);

my $page = run(
    'rules',
    '--markdown',
    file(
        document(
            { '/x/{id}' => { put => $operation } },
            info => { 'x-left-to-backend' => [ { what => 'A', why => 'B.' } ] }
        )
    )
)->{out};

for my $line (split /\n/, <<'END') {
| PUT /x/{id} | PUT /x/{id} | `account` |
### house
| `house.gone` | enforce, 404, look-up | `id` | {field} is not valid |
| `house.many` | enforce | `a`, `b`, `c`, `d`, `e`, `f`, `g`, `h`, `i`, `j`; and 16 more | {field} is required |
| `house.tag` | warn | `tags[]` | use a\|b, not \<c\> or \* |
- Why `house.tag` only warns: Tags are new.
| `limit.size` | enforce, 413, fixed | the body | the body is too large |
| `schema.max-length` | enforce | `name` | {field} must not be longer than 9 |
| | | `home`: `city`, `zip` | {field} must not be longer than 3 |
| A | B. |
END
    like $page, qr/^\Q$line\E$/m, 'a page has: ' . $line =~ tr/#//dr;
}

done_testing;
