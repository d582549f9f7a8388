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

    is_deeply { $page =~ /^[#]{3} [ ] `(\S+)` .*? Effect:[*]+ [ ] `(\w+)`/msgx }, \%level,
        "$pack: it has each rule, with its level";

    unlike $page, qr/`warn`.*\n(?!- [*]+Why it does not refuse:)/,
        "$pack: each warning has a reason";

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

# A pack that describes one of its rules.
sub described (%rule) {
    my $reference = {
        sources  => { Policy => 'Our policy.' },
        samples  => { plain  => { request => 'PUT /x/1', body => {} } },
        subjects => [ { title => 'Tags', rules => { 'house.tag' => \%rule } } ],
    };

    my $document = document({ '/x/{id}' => { put => $operation } },
        info => { 'x-reference' => $reference });

    return run('rules', '--markdown', file($document));
}

$page = described(
    when     => 'Tags are sent.',
    requires => 'Each is 1.',
    source   => 'Policy, 4.2',
    example  => { set => { tags => [2] }, unset => ['name'] },
)->{out};

for my $line (split /\n/, <<'END') {
| Policy | Our policy. |
### `house.tag`
- **When:** Tags are sent.
- **Requires:** Each is 1.
- **Source:** Policy, 4.2
- **Why it does not refuse:** Tags are new.
- **Fails:** the sample *plain*, with `tags` as `` [2] ``, without `name`.
- *plain*: `PUT /x/1`, with the body `` {} ``.
| `house.gone` | enforce, 404, look-up | `id` | {field} is not valid |
END
    like $page, qr/^\Q$line\E$/m, 'a described page has: ' . $line =~ tr/#//dr;
}

unlike $page, qr/^[|] `house[.]tag`/m, 'a described rule is in no table';

my $mistake = described(wehn => 'Tags are sent.');

is $mistake->{exit}, 2, 'a mistake in a description is refused';
like $mistake->{err}, qr/wehn/, 'and is named';

done_testing;
