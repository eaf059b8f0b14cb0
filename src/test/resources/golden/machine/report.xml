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
  - The program emitted `Open` at line 5, which took the policy from node `shut` to node `open`.
  - The program then derived an output from the secret `h` (line 7), by way of `t` and `copy`.
  - So `out` gets 0 in run p (`h` = 0), but 1 in run q (`h` = 1).
  - This breaks `od(out)` of node `open`: `out` must get the same values in the same order in all
    runs with the same actions so far. A run may stop partway through them, but not show others.

  The runs that show it (* where they differ, - for a step not taken).
    line  statement             run p        run q
  -- slice 0, node shut --------------------------------
  *       (at the start)        h = 0        h = 1
       5  emit Open             action Open  action Open
  -- slice 1, node open: fails here --------------------
  *    6  t := h                t = 0        t = 1
  *    7  var copy : 0..1 := t  copy = 0     copy = 1
  *    7  output(copy)          out gets 0   out gets 1
          visible difference:   ^^^^^        ^^^^^
       8  m := 1                m = 1        m = 1
          (then)                finishes     finishes

  What the observer sees in slice 1, with the first difference in &gt;&gt; &lt;&lt;:
    out in run p:  &gt;&gt;0&lt;&lt;
    out in run q:  &gt;&gt;1&lt;&lt;

  help: let line 7 run only while the policy is in a node that does not watch `out`

terms: The observer sees each output and each change of a variable that a rule names, but not when
       it happens. A secret comes in at the source and becomes visible at the sink. An action is a
       public event: a read of a public variable, an emit or a declassify. A slice is the stretch
       between two actions, and runs are compared slice by slice. A node is a state of the policy,
       with the rule that is in force there.

violated: src/test/resources/golden/machine/leak.hyn breaks policy quiet (1 finding)
  For more on this kind of finding, run `hyna explain explicit`.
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

</system-out>
  </testsuite>
</testsuites>
