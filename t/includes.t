# mk/includes.pl, which "make lint" runs, on small trees of its own.

use v5.36;

use File::Basename qw(dirname);
use File::Path     qw(make_path);
use File::Temp     qw(tempdir);
use Test::More;

# Takes each file's includes, and returns the exit status and the output.
sub lint (%tree) {
    my $root = tempdir(CLEANUP => 1);

    for my $file (keys %tree) {
        make_path(dirname("$root/$file"));

        open my $out, '>', "$root/$file" or die "cannot write $file: $!\n";
        print {$out} map {"#include $_\n"} split q{ }, $tree{$file};
        close $out or die "cannot write $file: $!\n";
    }

    open my $in, q{-|}, $^X, 'mk/includes.pl', $root or die "cannot run: $!\n";
    my @lines = <$in>;
    close $in;

    return join q{}, $? >> 8, q{ }, @lines;
}

is lint(
    'module.c'            => '<ngx_core.h> "http/a.h"',
    'src/version.h'       => q{},
    'src/core/a.h'        => '<stdio.h> <sys/stat.h>',
    'src/core/a.c'        => '"core/a.h"',
    'src/http/a.h'        => '<nginx.h> "core/a.h"',
    'src/cli/lint/lint.c' => '"core/a.h" "version.h"',
    ),
    '0 ', 'includes that point down, directly or not';

is lint('src/core/a.c' => '<stdio.h> "json/b.h"', 'src/json/b.h' => q{}),
    "1 src/core/a.c:2: core may not include json/b.h\n", 'one that points up';

is lint('src/core/a.c' => '<json/b.h>', 'src/json/b.h' => q{}),
    "1 src/core/a.c:1: core may not include json/b.h\n", 'in angle brackets';

is lint('src/cli/pack/a.c' => '"cli/check/b.h"', 'src/cli/check/b.h' => q{}),
    "1 src/cli/pack/a.c:1: cli/pack may not include cli/check/b.h\n",
    'one that points sideways';

is lint('src/validator/a.c' => '<ngx_core.h>'),
    "1 src/validator/a.c:1: validator may not include ngx_core.h\n",
    'nginx in the engine';

is lint('src/core/a.c' => '"../json/b.h"', 'src/json/b.h' => q{}),
    "1 src/core/a.c:1: ../json/b.h is not a path from src/\n",
    'a relative path';

like lint('src/new/a.c' => q{}), qr/\A1 .* folder new is not in the table/,
    'a new folder';

is lint(
    'src/json/a.c' => '"json/a.h" "json/b.h"',
    'src/json/a.h' => q{},
    'src/json/b.h' => '"json/c.h"',
    'src/json/c.h' => '"json/a.h"',
    'src/json/d.c' => '"json/a.h"',
    ),
    "1 these include each other in a circle: json/a json/b json/c\n",
    'a circle through a file and its header';

my %private = (
    'src/schema/compile/compile.c' => '"schema/compile/keyword.h"',
    'src/schema/compile/compile.h' => q{},
    'src/schema/compile/keyword.h' => '"schema/compile/compile.h"',
);

is lint(%private), '0 ', 'a circle that is listed as allowed';

like lint(
    %private,
    'src/schema/compile/keyword.c' => '"schema/compile/other.h"',
    'src/schema/compile/other.h'   => '"schema/compile/compile.h"',
    ),
    qr/\A1 .* circle: .*other/, 'but not once it takes in another file';

done_testing;
