;; The inner loops of products.ts and correlations.ts, two doubles at a time. Addresses and lengths are in bytes.
;; `npm run kernel` assembles this into simd-binary.ts.
(module
  (memory (export "memory") 1)

  ;; Adds up the lanes of two sums, and stores the totals side by side.
  (func $store (param $at i32) (param $first v128) (param $second v128)
    (f64.store (local.get $at)
      (f64.add (f64x2.extract_lane 0 (local.get $first)) (f64x2.extract_lane 1 (local.get $first))))
    (f64.store offset=8 (local.get $at)
      (f64.add (f64x2.extract_lane 0 (local.get $second)) (f64x2.extract_lane 1 (local.get $second)))))

  ;; A·Bᵀ in tiles of 4 × 2. A has a multiple of 4 rows, B of 2, and a row an even number of doubles.
  (func (export "multiply")
    (param $a i32) (param $aRows i32) (param $b i32) (param $bRows i32) (param $row i32) (param $out i32)
    (param $isLower i32) (param $isTriangular i32)
    (local $i i32) (local $j i32) (local $p i32) (local $q i32) (local $end i32) (local $at i32)
    (local $twoRows i32) (local $threeRows i32) (local $outRow i32)
    (local $value v128) (local $b0 v128) (local $b1 v128)
    (local $s00 v128) (local $s01 v128) (local $s10 v128) (local $s11 v128)
    (local $s20 v128) (local $s21 v128) (local $s30 v128) (local $s31 v128)
    (local.set $twoRows (i32.mul (local.get $row) (i32.const 2)))
    (local.set $threeRows (i32.mul (local.get $row) (i32.const 3)))
    (local.set $outRow (i32.mul (local.get $bRows) (i32.const 8)))
    (loop $rows
      (local.set $j (i32.const 0))
      (loop $columns
        (local.set $s00 (v128.const f64x2 0 0)) (local.set $s01 (v128.const f64x2 0 0))
        (local.set $s10 (v128.const f64x2 0 0)) (local.set $s11 (v128.const f64x2 0 0))
        (local.set $s20 (v128.const f64x2 0 0)) (local.set $s21 (v128.const f64x2 0 0))
        (local.set $s30 (v128.const f64x2 0 0)) (local.set $s31 (v128.const f64x2 0 0))
        (local.set $p (i32.add (local.get $a) (i32.mul (local.get $i) (local.get $row))))
        (local.set $q (i32.add (local.get $b) (i32.mul (local.get $j) (local.get $row))))
        ;; Rows j and j + 1 of a triangular B end after j + 2 doubles.
        (local.set $end (i32.add (local.get $q)
          (select (i32.mul (i32.add (local.get $j) (i32.const 2)) (i32.const 8)) (local.get $row) (local.get $isTriangular))))
        (loop $products
          (local.set $b0 (v128.load (local.get $q)))
          (local.set $b1 (v128.load (i32.add (local.get $q) (local.get $row))))
          (local.set $value (v128.load (local.get $p)))
          (local.set $s00 (f64x2.add (local.get $s00) (f64x2.mul (local.get $value) (local.get $b0))))
          (local.set $s01 (f64x2.add (local.get $s01) (f64x2.mul (local.get $value) (local.get $b1))))
          (local.set $value (v128.load (i32.add (local.get $p) (local.get $row))))
          (local.set $s10 (f64x2.add (local.get $s10) (f64x2.mul (local.get $value) (local.get $b0))))
          (local.set $s11 (f64x2.add (local.get $s11) (f64x2.mul (local.get $value) (local.get $b1))))
          (local.set $value (v128.load (i32.add (local.get $p) (local.get $twoRows))))
          (local.set $s20 (f64x2.add (local.get $s20) (f64x2.mul (local.get $value) (local.get $b0))))
          (local.set $s21 (f64x2.add (local.get $s21) (f64x2.mul (local.get $value) (local.get $b1))))
          (local.set $value (v128.load (i32.add (local.get $p) (local.get $threeRows))))
          (local.set $s30 (f64x2.add (local.get $s30) (f64x2.mul (local.get $value) (local.get $b0))))
          (local.set $s31 (f64x2.add (local.get $s31) (f64x2.mul (local.get $value) (local.get $b1))))
          (local.set $p (i32.add (local.get $p) (i32.const 16)))
          (br_if $products (i32.lt_u (local.tee $q (i32.add (local.get $q) (i32.const 16))) (local.get $end))))
        (local.set $at (i32.add (local.get $out)
          (i32.add (i32.mul (local.get $i) (local.get $outRow)) (i32.mul (local.get $j) (i32.const 8)))))
        (call $store (local.get $at) (local.get $s00) (local.get $s01))
        (local.set $at (i32.add (local.get $at) (local.get $outRow)))
        (call $store (local.get $at) (local.get $s10) (local.get $s11))
        (local.set $at (i32.add (local.get $at) (local.get $outRow)))
        (call $store (local.get $at) (local.get $s20) (local.get $s21))
        (local.set $at (i32.add (local.get $at) (local.get $outRow)))
        (call $store (local.get $at) (local.get $s30) (local.get $s31))
        (local.set $j (i32.add (local.get $j) (i32.const 2)))
        (br_if $columns (i32.and
          (i32.lt_u (local.get $j) (local.get $bRows))
          (i32.or (i32.eqz (local.get $isLower)) (i32.lt_u (local.get $j) (i32.add (local.get $i) (i32.const 4)))))))
      (br_if $rows (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 4))) (local.get $aRows)))))

  ;; From address 0 lie the columns' factors and then their coordinates, in lists of $columns bytes, a multiple of 4 doubles.
  ;; From $down lie those of the rows, in lists of $rows bytes. The weights lie between $weights and $out.
  (func (export "correlate")
    (param $columns i32) (param $down i32) (param $rows i32) (param $weights i32) (param $out i32)
    (param $isLower i32) (param $isEighth i32)
    (local $i i32) (local $k i32) (local $p i32) (local $q i32) (local $w i32) (local $row i32)
    (local $one v128) (local $at v128) (local $weight v128) (local $rest v128)
    (local $c0 v128) (local $c1 v128) (local $product0 v128) (local $product1 v128)
    (if (i32.eqz (local.get $rows)) (then (return)))
    (local.set $one (v128.const f64x2 1 1))
    (local.set $row (local.get $out))
    (loop $eachRow
      (local.set $k (i32.const 0))
      (loop $eachFour
        (local.set $p (i32.add (local.get $down) (local.get $i)))
        (local.set $q (local.get $k))
        (local.set $w (local.get $weights))
        (local.set $at (v128.load64_splat (local.get $p)))
        (local.set $product0 (f64x2.mul (local.get $at) (v128.load (local.get $q))))
        (local.set $product1 (f64x2.mul (local.get $at) (v128.load offset=16 (local.get $q))))
        (block $done (loop $eachCoordinate
          (br_if $done (i32.eq (local.get $w) (local.get $out)))
          (local.set $at (v128.load64_splat (local.tee $p (i32.add (local.get $p) (local.get $rows)))))
          (local.set $c0 (f64x2.sub (local.get $at) (v128.load (local.tee $q (i32.add (local.get $q) (local.get $columns))))))
          (local.set $c1 (f64x2.sub (local.get $at) (v128.load offset=16 (local.get $q))))
          (local.set $c0 (f64x2.div (local.get $one) (f64x2.add (local.get $one) (f64x2.mul (local.get $c0) (local.get $c0)))))
          (local.set $c1 (f64x2.div (local.get $one) (f64x2.add (local.get $one) (f64x2.mul (local.get $c1) (local.get $c1)))))
          (if (local.get $isEighth) (then
            (local.set $c0 (f64x2.mul (local.get $c0) (local.get $c0))) (local.set $c1 (f64x2.mul (local.get $c1) (local.get $c1)))
            (local.set $c0 (f64x2.mul (local.get $c0) (local.get $c0))) (local.set $c1 (f64x2.mul (local.get $c1) (local.get $c1)))
            (local.set $c0 (f64x2.mul (local.get $c0) (local.get $c0))) (local.set $c1 (f64x2.mul (local.get $c1) (local.get $c1)))))
          (local.set $rest (f64x2.sub (local.get $one) (local.tee $weight (v128.load64_splat (local.get $w)))))
          (local.set $product0
            (f64x2.mul (local.get $product0) (f64x2.add (local.get $rest) (f64x2.mul (local.get $weight) (local.get $c0)))))
          (local.set $product1
            (f64x2.mul (local.get $product1) (f64x2.add (local.get $rest) (f64x2.mul (local.get $weight) (local.get $c1)))))
          (local.set $w (i32.add (local.get $w) (i32.const 8)))
          (br $eachCoordinate)))
        (v128.store (i32.add (local.get $row) (local.get $k)) (local.get $product0))
        (v128.store offset=16 (i32.add (local.get $row) (local.get $k)) (local.get $product1))
        (local.set $k (i32.add (local.get $k) (i32.const 32)))
        (br_if $eachFour (i32.and
          (i32.lt_u (local.get $k) (local.get $columns))
          (i32.or (i32.eqz (local.get $isLower)) (i32.le_u (local.get $k) (local.get $i))))))
      (local.set $row (i32.add (local.get $row) (local.get $columns)))
      (br_if $eachRow (i32.lt_u (local.tee $i (i32.add (local.get $i) (i32.const 8))) (local.get $rows))))))
