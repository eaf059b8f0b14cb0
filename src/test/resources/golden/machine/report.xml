<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="hyna" tests="4" failures="1" errors="1" skipped="0" time="0">
  <testsuite name="src/test/resources/golden/machine/leak.hyn" tests="2" failures="1" errors="0" skipped="0" time="0">
    <testcase classname="src/test/resources/golden/machine/leak.hyn" name="quiet" time="0">
      <failure type="explicit" message="the secret `h` flows into the channel `out` while the policy is in node `open`">violation[explicit]: the secret `h` flows into the channel `out` while the policy is in node
  `open`
  --&gt; src/test/resources/golden/machine/leak.hyn:7:25
   |
 1 | secret h : 0..1;
   |        - (1) source: the secret `h`
...
 5 | emit Open;
   | --------- the program emitted `Open`, entering node `open`
 6 | t := h;
   | ------ (2) `h` is copied into `t`
 7 | { var copy : 0..1 := t; output(copy); }
   |   -------------------- (3) `t` is copied into `copy`
   |                         ^^^^^^^^^^^^ (4) sink: `copy` goes into this output
 8 | m := 1;
 9 | policy quiet { node shut : true { on Open -&gt; open; } node open : od(out); }
   |                                                                  ------- rule: broken for `out`
   |
  Both runs have emitted `Open`.
  With `h` = 0 (run p), `out` gets 0.
  With `h` = 1 (run q), `out` gets 1.
  help: let line 7 run only while the policy is in a node that does not watch `out`

violated: src/test/resources/golden/machine/leak.hyn breaks policy quiet (1 finding)
  -v shows the runs step by step. See also `hyna explain explicit` and `hyna fix FILE`.
</failure>
    </testcase>
    <testcase classname="src/test/resources/golden/machine/leak.hyn" name="steady" time="0"/>
    <system-out>warning[unwatched]: no node watches the public `l`, so a leak there would go unnoticed
  --&gt; src/test/resources/golden/machine/leak.hyn:2:8
   |
 2 | public l, m : 0..1;
   |        ^
   |
  help: add it to a node's formula, as in `noninterference(l)`

</system-out>
  </testsuite>
  <testsuite name="src/test/resources/golden/machine/typo.hyn" tests="1" failures="0" errors="1" skipped="0" time="0">
    <testcase classname="src/test/resources/golden/machine/typo.hyn" name="check" time="0">
      <error type="syntax" message="an assignment is written with `:=`, but `=` compares">error[syntax]: an assignment is written with `:=`, but `=` compares
  --&gt; src/test/resources/golden/machine/typo.hyn:2:3
   |
 2 | l = true;
   |   ^
   |
  help: write `l := true;`

</error>
    </testcase>
  </testsuite>
  <testsuite name="src/test/resources/golden/machine/warning.hyn" tests="1" failures="0" errors="0" skipped="0" time="0">
    <testcase classname="src/test/resources/golden/machine/warning.hyn" name="default" time="0"/>
    <system-out>warning[run-error]: a run can stop here with an error: failed assertion
  --&gt; src/test/resources/golden/machine/warning.hyn:3:1
   |
 3 | assert(!l);
   | ^^^^^^^^^^
   |
  help: such a run counts as unfinished, so it may stop short of what other runs show

warning[no-secret]: the program has no secret, so it has nothing to leak
  --&gt; src/test/resources/golden/machine/warning.hyn:1:8
   |
 1 | public l : bool;
   |        ^
   |
  help: label as secret what the observer must not learn

</system-out>
  </testsuite>
</testsuites>
