-- Writes random documents with their layouts under Haskell's `pretty`, as in hughes.jsonl.
-- Usage: runghc hughes.hs SEED COUNT > hughes.jsonl

import Control.Monad (replicateM, replicateM_)
import Data.Bits (shiftR)
import Data.IORef
import Data.List (dropWhileEnd, intercalate)
import Data.Word (Word64)
import System.Environment (getArgs)
import Text.PrettyPrint
import Prelude hiding ((<>))

type Random = IORef Word64

pick :: Random -> [a] -> IO a
pick random choices = do
  modifyIORef' random (\state -> state * 6364136223846793005 + 1442695040888963407)
  state <- readIORef random
  pure (choices !! (fromIntegral (state `shiftR` 33) `mod` length choices))

term :: String -> [String] -> String
term name arguments = "[" ++ intercalate "," (show name : arguments) ++ "]"

-- A document and its JSON. Edge cases have empty documents and negative nests too.
anyDoc :: Random -> Bool -> Int -> IO (String, Doc)
anyDoc random edge depth = do
  make <- pick random (if depth == 0 then [leaf] else leaf : leaf : leaf : branches)
  make
  where
    child = anyDoc random edge (depth - 1)
    columns = pick random [if edge then -4 else 0 .. 8]
    word w = (show w, text w)
    vocabulary = map word (words "a + , [ ] = -> x1 if of let foo case where deriving instance")
    leaf = pick random (vocabulary ++ [e | edge, e <- [word "", word "", (term "empty" [], empty)]])
    binary name join = do
      (a, x) <- child
      (b, y) <- child
      pure (term name [a, b], join x y)
    list name join = do
      count <- pick random [if edge then 0 else 2 .. 4]
      (terms, docs) <- unzip <$> replicateM count child
      pure (term name terms, join docs)
    nested = do
      k <- columns
      (a, x) <- child
      pure (term "nest" [show k, a], nest k x)
    hung = do
      k <- columns
      (a, x) <- child
      (b, y) <- child
      pure (term "hang" [a, show k, b], hang x k y)
    branches =
      [nested, nested, hung, (\(a, x) -> (term "parens" [a], parens x)) <$> child]
        ++ zipWith binary (words "beside beside_space above above_no_overlap") [(<>), (<+>), ($$), ($+$)]
        ++ zipWith list (words "hcat hsep vcat cat fcat sep sep fsep fsep")
             [hcat, hsep, vcat, cat, fcat, sep, sep, fsep, fsep]

trimLines :: String -> String
trimLines = intercalate "\n" . map (dropWhileEnd (== ' ')) . lines . (++ "\n")

main :: IO ()
main = do
  [seed, count] <- getArgs
  random <- newIORef (read seed)
  replicateM_ (read count) $ do
    edge <- pick random [False, False, True]
    (json, doc) <- anyDoc random edge =<< pick random [2 .. 5]
    (name, m) <- pick random $
      replicate 5 ("page", PageMode) ++ [("zigzag", ZigZagMode), ("left", LeftMode), ("one_line", OneLineMode)]
    width <- pick random [8, 12, 20, 30, 40, 60, 100]
    ribbons <- pick random ([1 | m /= ZigZagMode] ++ [1.5, 2])
    let out = trimLines (renderStyle (Style m width ribbons) doc)
        fields = zip (words "mode width ribbons doc out") [show name, show width, show ribbons, json, show out]
    putStrLn ("{" ++ intercalate "," [show key ++ ":" ++ value | (key, value) <- fields] ++ "}")
