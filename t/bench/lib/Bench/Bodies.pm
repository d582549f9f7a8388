package Bench::Bodies;

# Request bodies: application.json as a client would send it, and variations.

use v5.36;

use Digest::SHA  qw(sha512);
use Exporter     qw(import);
use MIME::Base64 qw(encode_base64);

use Test::Gateway::Util qw(project slurp);

our @EXPORT_OK = qw(application with_errors with_scans with_keys with_entries
    with_capital as_php_sends spoil_last_scan);

sub application () {
    my $text = slurp(project('t/bench/application.json'));

    return $text =~ s/("[^"]*")|\s+/$1 \/\/ q{}/ger;
}

# A P.O. Box, an SSN from an area that is never issued, and 30 February.
sub with_errors () {
    my $body = application();

    $body = _change($body, qr/2714[^"]+/, sub ($) { 'PO Box 2714' });
    $body = _change($body, qr/417(?=-)/,  sub ($) { '666' });

    return _change($body, qr/1984-09-23/, sub ($) { '1984-02-30' });
}

# $count documents, each with $size bytes of base64.  The bytes are as
# unpredictable as a compressed image's, so no branch predictor learns them.
sub with_scans ($size, $count = 1) {
    my $noise = join q{}, "\x89PNG\r\n\x1A\n",
        map { sha512($_) } 0 .. $size / 64;
    my $scan = substr encode_base64($noise, q{}), 0, $size;
    my $body = _repeat('documents', $count);

    return _change($body, qr/"content":"\K[^"]+/, sub ($) { $scan });
}

# With a key that the pack does not declare, and that has a capital letter.
sub with_capital ($key = 'Note') {
    return _change(application(), qr/^[{]/, sub ($) { qq({"$key":"x",) });
}

# PHP's json_encode() escapes every slash.
sub as_php_sends ($body) {
    return $body =~ s{/}{\\/}gr;
}

# One character that is not base64, near the end of the last document.
sub spoil_last_scan ($body) {
    substr $body, rindex($body, q{"}) - 5, 1, q{!};

    return $body;
}

# $count more keys in one object, none of which the pack knows.
sub with_keys ($count) {
    my $keys = join q{}, map { sprintf '"note_%06d":1,', $_ } 1 .. $count;

    return _change(application(), qr/"identity":[{]/,
        sub ($start) { $start . $keys });
}

# $count agreements, each of which is checked.
sub with_entries ($count) {
    return _repeat('agreements', $count);
}

sub _repeat ($array, $count) {
    return _change(application(), qr/"$array":\[\K[^]]+/,
        sub ($entry) { join q{,}, ($entry) x $count });
}

sub _change ($body, $pattern, $edit) {
    $body =~ s/$pattern/$edit->(${^MATCH})/gep
        or die "application.json has nothing like $pattern\n";

    return $body;
}

1;
